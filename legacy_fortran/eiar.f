C     EIAR: THE MEAN CRACK SPACING (SECTION 13).
      SUBROUTINE EIAR
      IMPLICIT NONE
      INCLUDE 'beam.inc'
      INCLUDE 'results.inc'
      REAL A1, FREE
      LOGICAL MERK

C     THE SECTION JUST BEFORE IT CRACKS (EQ. 33, 51)
      AS = N*3.14159*DS**2/4.
      EU = D/2. - ((H - D/2.)*AS*(ES/EB - 1.)/(B*D + AS*(ES/EB - 1.)))
      SIG0R = (BETBZ*ES/EB)*((H - D + EU)/EU)
      A1E = (EU - 2.*(D - H))/(SQRT(3.)/3.)

      CALL CRACK2(A1, MERK)
      IF (ISTOP .NE. 0) RETURN
C     FREE IS THE LENGTH BESIDE A CRACK THAT COUNTS AS UNBONDED
      FREE = 0.
      IF (KBUNDR .LE. 0.5) FREE = ATC*DS
      A1OUT = A1 + FREE
      IF (MERK) THEN
        IA = 1
        AR = 2.*A1OUT
      ELSE
        A1 = A1OUT - 2.*FREE
        CALL CRACK3(A1)
        AR = A1 + 2.*FREE
        IF (IA .EQ. 3) AR = A1/2. + FREE
      END IF
      END

C     MOVE THE ASSUMED DISTANCE OF THE SECOND CRACK UNTIL THE MARCH
C     FINDS IT AGAIN. MERK: THE STEEL BREAKS FIRST.
      SUBROUTINE CRACK2(A1, MERK)
      IMPLICIT NONE
      INCLUDE 'beam.inc'
      INCLUDE 'results.inc'
      REAL A1, A1ALT, DEPTH
      INTEGER LEFT, TURNS
      LOGICAL MERK, FOUND, SHORT, BEFORE
      A1ALT = 0.
      DW1 = EU
      LEFT = 150000
      TURNS = 0
      BEFORE = .FALSE.
   10 CONTINUE
        CALL TOFRST(A1ALT, LEFT, FOUND, A1, MERK)
        IF (ISTOP .NE. 0) RETURN
        SHORT = FOUND .AND. A1 .LT. A1ALT
        IF (SHORT .NEQV. BEFORE) TURNS = TURNS + 1
        BEFORE = SHORT
        IF (FOUND) THEN
          IF (ABS(A1 - A1ALT) .LE. 4.) RETURN
          IF (A1ALT .EQ. 0.) THEN
            A1ALT = A1
          ELSE IF (SHORT) THEN
            A1ALT = A1ALT - 1.
          ELSE
            A1ALT = A1ALT + 1.2
          END IF
          DW1 = DEPTH(A1ALT)
        ELSE
          A1ALT = A1ALT + 10.
        END IF
      IF (TURNS .LE. 200) GO TO 10
C     F2: THE LISTING WOULD GO ON FOR EVER
      ISTOP = 3
      END

C     MARCH IN STEPS OF 2 MM FROM THE SECOND CRACK-TO-BE TO THE FIRST
C     (EQ. 43-50). NOTHING IS FOUND IF THE SLIP REVERSES.
      SUBROUTINE TOFRST(A1ALT, LEFT, FOUND, A1, MERK)
      IMPLICIT NONE
      INCLUDE 'beam.inc'
      INCLUDE 'results.inc'
      REAL A1ALT, A1, SIGSR, ZB, DW, GONE, REST, VB, VS, TEB
      REAL EPSRP, EPSR, EPSBS, FACTOR
      REAL RISE, DEPTH, STRAIN, EITAU, PLAST
      INTEGER LEFT, L, I
      LOGICAL FOUND, MERK, LEVEL
      SIGSR = RISE(DW1)
      SIGR1 = SIG0R
      ZB = AS*SIGSR
      DW = DW1
      GONE = 0.
      VB = 0.
      VS = 0.001
      EPSRP = 0.
      EPSR = 0.
      EPSBS = 0.
      A1 = 0.
      FOUND = .FALSE.
   10 CONTINUE
        IF (LEFT .EQ. 0) THEN
          ISTOP = 5
          RETURN
        END IF
        LEFT = LEFT - 1
        REST = A1ALT - GONE
        VB = VB + EPSBS*2.
        VS = VS + EPSR*2.
        VR1 = VS - VB
        L = LFAR
        FACTOR = KBUND
        IF (A1ALT .NE. 0.) THEN
          IF (VR1 .LE. 0.) RETURN
          DW = DEPTH(REST)
          IF (KBUNDR .GT. 0.5 .AND. REST .LT. ATC*DS) THEN
            L = LNEAR
            FACTOR = KBUNDR
          END IF
        END IF
        TEB = 3.14159*N*DS*2.*(EITAU(VR1, EPSRP, L)*FACTOR)
        IF (ISTOP .NE. 0) RETURN
        ZB = ZB - TEB
        EPSBS = STRAIN(ZB, DW)
        SIGR1 = SIGR1 + TEB/AS
        EPSRP = PLAST(SIGR1)
        EPSR = EPSRP + SIGR1/ES
        GONE = GONE + 2.
        MERK = SIGR1 .GE. BETZ
        FOUND = MERK .OR.
     &    SIGR1 - ((BETBZ*ES/EB)*(H - D + EU)/EU) - SIGSR .GE. 0.
        IF (FOUND) THEN
          A1 = GONE
          IF (VR1 .GT. 0.2) A1 = GONE + DS
        ELSE IF (DW .LT. 0. .AND. REST .LT. -4. .AND.
     &      VR1 .GT. VA(23)) THEN
C         F2: FAR PAST THE CRACK, WITH BOND THAT NO LONGER CHANGES,
C         A1ALT IS TOO SHORT FOR CERTAIN
          LEVEL = .TRUE.
          DO 20 I = 1, 5
            LEVEL = LEVEL .AND. BOND(23,I,L) .EQ. BOND(22,I,L)
   20     CONTINUE
          IF (LEVEL) THEN
            IF (TEB/AS .LT. 1.E-7) ISTOP = 4
            A1 = 1.E30
            FOUND = .TRUE.
          END IF
        END IF
      IF (.NOT. FOUND) GO TO 10
      END

C     RAISE THE LOAD UNTIL A THIRD CRACK FORMS BETWEEN TWO THAT ARE A1
C     APART (IA = 3), OR THE STEEL BREAKS (IA = 2).
      SUBROUTINE CRACK3(A1)
      IMPLICIT NONE
      INCLUDE 'beam.inc'
      INCLUDE 'results.inc'
      REAL A1, SIGSR, START, ZB0, FORCE, RISE, DEPTH
      INTEGER K
      LOGICAL MARKE(100)
      DO 10 K = 1, 100
        MARKE(K) = .FALSE.
   10 CONTINUE
      IA = 2
      SIGR3 = SIGR1
      VR3 = VR1
      DW3 = DEPTH(A1/2.)
      SIGSR = RISE(DW3)
      START = SIG0R
   20 CONTINUE
        START = START + 20.
        IF (START + SIGSR .GE. BETZ) RETURN
        IF (A1 .LE. 0.) THEN
          ISTOP = 6
          RETURN
        END IF
C       REPEAT UNTIL BOND SUPPLIES THE FORCE ASSUMED MIDWAY
        ZB0 = SIGSR*AS
        DO 30 K = 1, 500
          CALL MIDWAY(A1, START, ZB0, MARKE, FORCE)
          IF (ISTOP .NE. 0) RETURN
          IF (ABS(FORCE/ZB0 - 1.) .LE. 0.1) GO TO 50
          ZB0 = FORCE
          IF (ZB0 .EQ. 0.) GO TO 40
   30   CONTINUE
   40   ISTOP = 7
        RETURN
   50   IF (SIGR3 .GT. BETZ) RETURN
      IF (SIGR3 - START - SIGSR .LT. 0.) GO TO 20
      IA = 3
      END

C     MARCH FROM MIDWAY BETWEEN TWO CRACKS TO ONE OF THEM. FORCE IS
C     THE SUM OF THE BOND FORCES BUT THE LAST.
      SUBROUTINE MIDWAY(A1, START, ZB0, MARKE, FORCE)
      IMPLICIT NONE
      INCLUDE 'beam.inc'
      INCLUDE 'results.inc'
      REAL A1, START, ZB0, FORCE, DELSR, ZB, GONE, REST, VB, VS, TAU
      REAL TEB, EPSRP, EPSR, EPSBS, DEPTH, STRAIN, EITAU, PLAST
      INTEGER K
      LOGICAL MARKE(100)
      DELSR = 2.
      IF (A1 .GT. 300.) DELSR = A1/30.
      SIGR3 = START
      ZB = ZB0
      FORCE = 0.
      GONE = 0.
      VB = 0.
      VS = 0.
      EPSRP = 0.
      EPSR = 0.
      EPSBS = 0.
      DO 10 K = 1, 100
        REST = A1/2. - GONE
        VB = VB + EPSBS*DELSR
        VS = VS + EPSR*DELSR
        VR3 = VS - VB
        IF (KBUNDR .GT. 0.5 .AND. REST .LT. ATC*DS) THEN
          TAU = EITAU(VR3, EPSRP, LNEAR)*KBUNDR
          IF (TAU .LE. 0.) MARKE(K) = .TRUE.
          IF (MARKE(K)) TAU = 0.
        ELSE
          TAU = EITAU(VR3, EPSRP, LFAR)*KBUND
        END IF
        TEB = 3.14159*N*DS*DELSR*TAU
        ZB = ZB - TEB
        EPSBS = STRAIN(ZB, DEPTH(REST))
        SIGR3 = SIGR3 + TEB/AS
        EPSRP = PLAST(SIGR3)
        EPSR = EPSRP + SIGR3/ES
        IF (GONE - A1/2. .GE. 0.) RETURN
        FORCE = FORCE + TEB
        GONE = GONE + DELSR
   10 CONTINUE
      END

C     DEPTH OF THE EFFECTIVE ZONE AT A DISTANCE FROM A CRACK (BILD 49)
      REAL FUNCTION DEPTH(DIST)
      IMPLICIT NONE
      INCLUDE 'beam.inc'
      REAL DIST
      DEPTH = EU
      IF (DIST .LT. A1E) DEPTH = 2.*(D - H) + DIST*(SQRT(3.)/3.)
      END

C     RISE IN STEEL STRESS THAT CRACKS A ZONE DW DEEP (EQ. 36, 40)
      REAL FUNCTION RISE(DW)
      IMPLICIT NONE
      INCLUDE 'beam.inc'
      REAL DW
      RISE = B*DW*BETBZ*(1. - DW/(2.*EU))/AS
      END

C     STRAIN OF THE CONCRETE BESIDE THE BARS (EQ. 42)
      REAL FUNCTION STRAIN(ZB, DW)
      IMPLICIT NONE
      INCLUDE 'beam.inc'
      REAL ZB, DW
      STRAIN = (ZB/(B*DW*EB))*((EU - D + H)/(EU - DW/2.))
      END
