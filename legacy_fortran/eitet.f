C     EITET: THE ROTATION OF ONE ELEMENT, AND OF THE WHOLE HINGE
C     (SECTIONS 12 AND 14).
      SUBROUTINE EITET
      IMPLICIT NONE
      INCLUDE 'beam.inc'
      INCLUDE 'results.inc'
      REAL S(150), T(150), SIGMAX, SIGM, DSIGM
      INTEGER LENGTH, I
      CALL FAILS(S, T, LENGTH, SIGMAX)
      IF (ISTOP .NE. 0) RETURN
C     F4: THE LISTING GOES ON, AND PRINTS NEGATIVE ROTATIONS
      IF (XU .GT. H) ISTOP = 9
      IF (XU .LE. 0.) ISTOP = 10
      NROWS = 0
      IF (ISTOP .NE. 0 .OR. SIGMAX .LT. BET02) RETURN
      NROWS = 12
      DSIGM = (SIGMAX - BET02)/10.
      SIGM = BET02 - 2.*DSIGM
      DO 10 I = 1, NROWS
        SIGM = SIGM + DSIGM
        CURVE(1,I) = SIGM*MUE*B*H**2*(1. - KXU*RKA)
        CURVE(2,I) = CURVE(1,I)/(B*BETAW*H**2)
        CALL HINGE(S, T, LENGTH, SIGM, CURVE(3,I), NRIS(I))
        CURVE(4,I) = SIGM
        IF (.NOT. ABS(CURVE(3,I)) .LT. 1.E300) ISTOP = 14
   10 CONTINUE
      END

C     TABULATE STRESS S AND PLASTIC ROTATION T OF THE ELEMENT UP TO
C     FAILURE AT SIGMAX, AND REPEAT UNTIL H_X SETTLES.
      SUBROUTINE FAILS(S, T, LENGTH, SIGMAX)
      IMPLICIT NONE
      INCLUDE 'beam.inc'
      INCLUDE 'results.inc'
      REAL S(150), T(150), TGS(150), SIGMAX, XUALT, SIG0, DSIG0
      REAL DTETB, SEPS, SEPSP, CRUSH
      INTEGER LENGTH, LEFT, L, K
      LOGICAL MARKE(10)
C     F14: THE MARKS ARE NOT CLEARED BETWEEN PASSES
      DO 10 K = 1, 10
        MARKE(K) = .FALSE.
   10 CONTINUE
      LENGTH = 0
      LEFT = 1000
      DSIG0 = 10.
      XUALT = 0.
      SIGMAX = (BET02 + BETZ)/2.
   20 CONTINUE
        CALL SECTN(SIGMAX)
        IF (ISTOP .NE. 0) RETURN
        DTETB = CRUSH()
        SIG0 = SIG0R - DSIG0
        DO 30 L = 1, 150
          SIG0 = SIG0 + DSIG0
          CALL ELEMNT(SIG0, MARKE, S(L), SEPS, SEPSP)
          IF (ISTOP .NE. 0) RETURN
          IF (S(L) .GT. 370.) DSIG0 = 5.
          T(L) = 2.*(AR/20.)*SEPSP/(H*(1. - KXU))
          TGS(L) = 2.*(AR/20.)*SEPS/(H - XU)
          IF (DTETB .LT. TGS(L) .OR. S(L) .GE. BETZ) GO TO 40
   30   CONTINUE
        ISTOP = 11
        RETURN
   40   LENGTH = MAX(LENGTH, L)
        LEFT = LEFT - 1
        IF (.NOT. DTETB .LT. TGS(L)) THEN
          SIGMAX = BETZ
        ELSE IF (L .GT. 1) THEN
          SIGMAX = MIN(BETZ, S(L-1) +
     &      (DTETB - TGS(L-1))*(S(L) - S(L-1))/(TGS(L) - TGS(L-1)))
        ELSE IF (T(1) .NE. 0.) THEN
C         F13: NOT LIMITED TO BETZ
          SIGMAX = BET02 + DTETB*(S(1) - BET02)/T(1)
        ELSE
          ISTOP = 10
          RETURN
        END IF
        IF (ABS((XU - XUALT)/XU) .LE. 0.03) RETURN
        XUALT = XU
      IF (LEFT .GT. 0) GO TO 20
C     F3: THE LISTING WOULD GO ON FOR EVER
      ISTOP = 8
      END

C     THE CRACKED SECTION UNDER THE STEEL STRESS SIGMAX (EQ. 21, 53, 55)
      SUBROUTINE SECTN(SIGMAX)
      IMPLICIT NONE
      INCLUDE 'beam.inc'
      INCLUDE 'results.inc'
      REAL SIGMAX, EIEPB
      KXU = MUE*SIGMAX/(ALPHAW*BETAW)
      XU = KXU*H
      RKA = EIEPB(RO(9))
      EPSB0 = EIEPB(RO(8))
      IF (MIN(EPSB0, RKA, 1. - RKA) .LE. 0.) ISTOP = 13
      MP = BET02*MUE*B*H**2*(1. - KXU*RKA)
      QP = 0.
      TAU0 = 0.
      VVERS = 0.
      IF (Q .NE. 0.) THEN
        QP = 2.*MP/BL
        TAU0 = QP/(B*H*(1. - KXU/2.))
        VVERS = MIN(MAX(H*(0.3 + 1.2/(60.*TAU0/BETAW)), 0.5*H), 0.8*H)
      END IF
      END

C     THE ELEMENT'S ROTATION WHEN THE CONCRETE CRUSHES (EQ. 24-29)
      REAL FUNCTION CRUSH()
      IMPLICIT NONE
      INCLUDE 'beam.inc'
      INCLUDE 'results.inc'
      REAL BK, DELSB, TOTAL, EIEPB
      INTEGER NB
      BK = MAX(0.261 - 0.469*XU/AR, 0.05)
      DELSB = AR*(1. - 2.*BK)/10.
      TOTAL = 0.
      DO 10 NB = 1, 5
        TOTAL = TOTAL + EIEPB(XU/(XU + (NB - 0.5)*DELSB/3.))
   10 CONTINUE
      CRUSH = 2.*AR*(EPSB0*BK + (0.1 - 0.2*BK)*TOTAL)/XU
      END

C     MARCH FROM THE ELEMENT'S EDGE TO THE CRACK (EQ. 9-13).
C     F1: TEN INTERVALS ARE TOO FEW ONCE THE STRAIN IS STEEP.
      SUBROUTINE ELEMNT(SIG0, MARKE, SIG, SEPS, SEPSP)
      IMPLICIT NONE
      INCLUDE 'beam.inc'
      REAL SIG0, SIG, SEPS, SEPSP, DELS, GONE, VT, EPS, EPSP, TAU
      REAL VLIMIT, EITAU, PLAST
      INTEGER K
      LOGICAL MARKE(10)
      DELS = AR/20.
C     F9: 12 MM BARS HAVE THE 10 MM TABLES
      VLIMIT = 0.3
      IF (DS .GE. 12.) VLIMIT = 0.4
      SIG = SIG0
      SEPS = 0.
      SEPSP = 0.
      GONE = 0.
      VT = 0.
      EPS = 0.
      EPSP = 0.
      DO 10 K = 1, 10
        VT = VT + EPS*DELS
        IF (AR/2. - GONE .LE. ATC*DS + 0.5*DELS) THEN
          TAU = EITAU(VT, EPSP, LNEAR)*KBUNDR
C         A CONE BREAKS OUT, AND BOND IS LOST FOR GOOD
          IF (VT .GT. VLIMIT .AND. EPSP .LT. 0.005) MARKE(K) = .TRUE.
          IF (MARKE(K)) TAU = 0.
        ELSE
          TAU = EITAU(VT, EPSP, LFAR)*KBUND
        END IF
        SIG = SIG + TAU*4.*DELS/DS
        EPSP = PLAST(SIG)
        EPS = EPSP + SIG/ES
        GONE = GONE + DELS
        SEPS = SEPS + EPS
        SEPSP = SEPSP + EPSP
   10 CONTINUE
      END

C     SUM THE ELEMENTS FOR THE STRESS SIGM IN THE MIDDLE CRACK (EQ. 54).
C     F5: NCRACK COUNTS THE FIRST ELEMENT LEFT OUT ON EACH SIDE.
      SUBROUTINE HINGE(S, T, LENGTH, SIGM, TETAG, NCRACK)
      IMPLICIT NONE
      INCLUDE 'beam.inc'
      INCLUDE 'results.inc'
      REAL S(150), T(150), SIGM, TETAG, X, SIGX, COSA, ALIPP, DTET
      INTEGER LENGTH, NCRACK, L
      TETAG = 0.
      NCRACK = 1
      X = 0.
   10 CONTINUE
        IF (Q .EQ. 0.) THEN
          SIGX = SIGM*(1. - 4.*(X/BL)**2)
          COSA = 1.
        ELSE
          ALIPP = 0.
          IF (X .GT. 0.) ALIPP = (100./(2. - 100./H))*(2.*H/X - 1.)
          COSA = 1./SQRT((X/(H + ALIPP))**2 + 1.)
          SIGX = SIGM
          IF (X .GT. VVERS) SIGX = SIGM*(1. - QP*(X - VVERS)/MP)
        END IF
        IF (.NOT. SIGX .GE. 0.95*BET02) RETURN
        IF (SIGX .LT. S(1)) THEN
C         F7: BELOW THE TABLE, A STRAIGHT LINE
          DTET = COSA*T(1)*(SIGX - 0.9*BET02)/(S(1) - 0.9*BET02)
        ELSE
          DO 20 L = 2, LENGTH
            IF (SIGX .LE. S(L)) GO TO 30
   20     CONTINUE
          ISTOP = 12
          RETURN
   30     DTET = COSA*
     &      (T(L-1) + (SIGX - S(L-1))*(T(L) - T(L-1))/(S(L) - S(L-1)))
        END IF
C       ELEMENTS OFF THE MIDDLE COME IN PAIRS
        IF (X .GT. 0.) DTET = 2.*DTET
        TETAG = TETAG + DTET
        IF (IA .EQ. 1) RETURN
        X = X + AR
        NCRACK = NCRACK + 2
      GO TO 10
      END
