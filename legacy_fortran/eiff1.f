C     EIFF1: READS THE CARDS FROM STANDARD INPUT, AND STEPS THROUGH THE
C     BAR SIZES AND COUNTS. WRITTEN FROM EIFLER/PORT/EIFF1.PY.
      PROGRAM EIFF1
      IMPLICIT NONE
      INCLUDE 'beam.inc'
      REAL HEIGA, DELMUE, DDS, DSN, UNUSED, RATIO, COVER
      INTEGER NDNEIN, NA, NE, KRM, NDN, I, J, L
      LOGICAL MISSED
      RATIO(I) = I*0.7854*DS**2/(B*H)

      READ (*, '(8F10.0)', ERR=90, END=90)
     &  BETAW, Q, EB, ALPHAW, B, D, HEIGA, DELMUE
      READ (*, '(7F10.0)', ERR=90, END=90)
     &  BETZ, BET02, M, ES, ATC, KBUND, KBUNDR
      READ (*, '(I10,2I5,5F10.0,I10)', ERR=90, END=90)
     &  NDNEIN, NA, NE, DDS, DSN, DS, BL, UNUSED, KRM
      READ (*, '(12F6.0)', ERR=90, END=90) VA
      READ (*, '(5F10.0)', ERR=90, END=90) E
      READ (*, '(5F5.0)', ERR=90, END=90)
     &  (((BOND(J,I,L), I = 1, 5), J = 1, 23), L = 1, 4)
      READ (*, '(9F6.0)', ERR=90, END=90) RO
      READ (*, '(3F10.0)', ERR=90, END=90) BW
      READ (*, '(3F10.0)', ERR=90, END=90)
     &  ((EPSBN(J,I), I = 1, 3), J = 1, 9)
      IF (MIN(B, D, BL, DS, BETAW, BET02) .LE. 0.) GO TO 90

C     K_A MAY BE PUNCHED AS TAFEL 7 PRINTS IT
      IF (RO(9) .LE. RO(8)) RO(9) = RO(8) + 0.1
      DO 10 I = 1, 3
        IF (EPSBN(9,I) .LT. 1.) EPSBN(9,I) = 1000.*EPSBN(9,I)
   10 CONTINUE

C     TENSILE STRENGTH OF THE CONCRETE (EQ. 30)
      BETBZ = 0.27*((2.4 + 0.026*D)/(1.0 + 0.040*D))*BETAW**0.667
      CALL PRHEAD(KRM)
C     F8: THE HEADING SHOWS ATC AS PUNCHED
      IF (KBUND .LE. 0.5) ATC = 0.
      MISSED = .FALSE.

C     FOR EACH BAR SIZE
   20 CONTINUE
        H = HEIGA
        IF (HEIGA .EQ. 0.) H = D - COVER(DS) - 0.5*DS
        IF (H .LE. 0.) GO TO 90
        IF (DS .GT. 12.) THEN
          LFAR = 3
        ELSE
          LFAR = 1
        END IF
        LNEAR = LFAR + 1
        NDN = NDNEIN
        IF (NDN .LE. 0) THEN
          NDN = MAX(INT(0.5 + DELMUE*B*H/(0.7854*DS**2)), 1)
        END IF
C       F8: AT LEAST 0.1 PER CENT OF STEEL
        N = MAX(NA, 1)
   30   IF (RATIO(N) .LT. 0.0010) THEN
          N = N + 1
          GO TO 30
        END IF

C       FOR EACH NUMBER OF BARS, UP TO 1.3 PER CENT (F8)
   40   CONTINUE
          MUE = RATIO(N)
          ISTOP = 0
          IF (H .LE. D/2.) ISTOP = 1
          IF (ISTOP .EQ. 0) CALL EIAR
          IF (ISTOP .EQ. 0) CALL EITET
          CALL PRBEAM
          MISSED = MISSED .OR. ISTOP .NE. 0
          N = N + NDN
        IF (MUE .LT. 0.013 .AND. N .LE. NE) GO TO 40
        DS = DS + DDS
      IF (DDS .GT. 0. .AND. DS .LE. DSN) GO TO 20
      IF (MISSED) STOP 3
      STOP

   90 STOP 2
      END

C     THE COVER THAT DIN 1045 ASKS FOR A BAR
      REAL FUNCTION COVER(DS)
      IMPLICIT NONE
      REAL DS
      IF (DS .LE. 12.) THEN
        COVER = 10.
      ELSE IF (DS .LE. 18.) THEN
        COVER = 15.
      ELSE IF (DS .LE. 22.) THEN
        COVER = 20.
      ELSE IF (DS .LE. 28.) THEN
        COVER = 25.
      ELSE
        COVER = 30.
      END IF
      END

C     THE PLASTIC PART OF THE STEEL STRAIN (EQ. 3)
      REAL FUNCTION PLAST(SIG)
      IMPLICIT NONE
      INCLUDE 'beam.inc'
      REAL SIG
      PLAST = 0.
      IF (SIG .GE. 300.) PLAST = 0.002*(SIG/BET02)**M
      END
