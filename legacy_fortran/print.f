C     THE PRINTOUT. LINES ARE BUILT PIECE BY PIECE, SO THAT A NUMBER
C     TOO WIDE FOR ITS FIELD WIDENS IT AND NEVER BECOMES ASTERISKS (F6).
      SUBROUTINE PRHEAD(KRM)
      IMPLICIT NONE
      INCLUDE 'beam.inc'
      INTEGER KRM
      CALL START(20)
      CALL PUTF('BALKEN : B/D/L =', B, 5, 0, 0)
      CALL PUTF('/', D, 5, 0, 0)
      CALL PUTF('/', BL, 6, 0, 0)
      CALL FINISH(' MM', 29)
      CALL PUTF('BETAW=', BETAW, 4, 1, 0)
      CALL PUTF(' N/MM**2   EB=', EB, 6, 0, 0)
      CALL FINISH(' N/MM**2', 29)
C     F11: ROUNDED TWICE
      CALL PUTF('BETABZ=', BETBZ + 0.05, 4, 1, 0)
      CALL PUTF('      ALPHAW=', ALPHAW, 5, 3, 0)
      CALL FINISH(' ', 29)
      CALL PUTF('BETA02=', BET02, 5, 0, 0)
      CALL PUTF(' N/MM**2   BETAZ=', BETZ, 5, 0, 0)
      CALL PUTF('   M=', M, 5, 2, 0)
      CALL FINISH(' ', 29)
      CALL PUTF('LAENGE DES RISSNAHEN BEREICHES:', ATC, 5, 2, 0)
      CALL FINISH(' *DS', 29)
      CALL PUTF('VERBUNDFAKTOREN: KBUND=', KBUND, 4, 2, 0)
      CALL PUTF('   KBUNDR=', KBUNDR, 4, 2, 0)
      CALL PUTI('   KRM= ', KRM, 1)
      CALL FINISH(' ', 0)
      CALL FINISH(' ', 20)
      IF (Q .EQ. 0.) THEN
        CALL FINISH('GLEICHMAESSIG VERTEILTE STRECKENLAST', 0)
      ELSE
        CALL FINISH('EINE EINZELLAST IN FELDMITTE', 0)
      END IF
      END

      SUBROUTINE PRBEAM
      IMPLICIT NONE
      INCLUDE 'beam.inc'
      CALL FINISH(' ', 0)
      CALL PUTI(' ', N, 2)
      CALL PUTF(' DS=', DS, 3, 0, 0)
      CALL PUTF(' MM  MUE=', MUE*100., 4, 2, 0)
      CALL PUTF('%  H=', H, 5, 0, 0)
      CALL FINISH(' MM', 11)
      IF (ISTOP .EQ. 0) THEN
        CALL PRAR
        CALL PRTET
      ELSE
        CALL PRSTOP(ISTOP)
      END IF
      CALL FINISH(' ', 0)
      CALL FINISH(' ', 0)
      END

      SUBROUTINE PRAR
      IMPLICIT NONE
      INCLUDE 'beam.inc'
      INCLUDE 'results.inc'
      CALL PUTF('    AS=', AS, 5, 0, 0)
      CALL PUTF('MM**2 D-HXI=', EU, 6, 1, 0)
      CALL FINISH('MM', 0)
      CALL TITLE('RISSBILDUNG')
      IF (IA .EQ. 1) THEN
        CALL PUTF('2.RISS NICHT MOEGLICH, A1=', A1OUT, 5, 0, 0)
        CALL PUTF('MM  SIGR1=', SIGR1, 5, 0, 0)
        CALL PUTF('N/MM**2  VR1=', VR1, 6, 3, 0)
        CALL PUTF('MM  DW1=', DW1, 5, 0, 0)
      ELSE
        CALL PUTF('EINLEITUNGSBEREICH      A1=', A1OUT, 5, 0, 0)
        CALL PUTF('MM  SIGR1=', SIGR1, 5, 0, 0)
        CALL PUTF('N/MM**2 VR1=', VR1, 6, 3, 0)
        CALL PUTF('MM DW1=', DW1, 5, 0, 0)
        CALL FINISH('MM', 11)
        CALL PUTI('MITTLERER RISSABSTAND AR', IA, 1)
        CALL PUTF('=', AR, 5, 0, 0)
        CALL PUTF('MM  SIGR=', SIGR3, 5, 0, 0)
        CALL PUTF('N/MM**2  VR=', VR3, 6, 3, 0)
        CALL PUTI('MM  DW', IA, 1)
        CALL PUTF('=', DW3, 5, 0, 0)
      END IF
      CALL FINISH('MM', 0)
      END

      SUBROUTINE PRTET
      IMPLICIT NONE
      INCLUDE 'results.inc'
      INTEGER I
      CALL TITLE('DREHUNG THETA=F(M)')
      IF (NROWS .EQ. 0) THEN
        CALL FINISH('    KEIN PLASTIFIZIEREN DES STAHLES', 0)
      ELSE
        CALL FINISH('    M      BEZM     THETA  MAXSIGMA S  N RISSE',
     &    11)
        CALL FINISH('   KNM       -       RAD    N/MM**2         -', 12)
        CALL FINISH('---------------------------------------------', 9)
      END IF
      DO 10 I = 1, NROWS
        CALL PUTF(' ', CURVE(1,I), 7, 1, -6)
        CALL FIELD(CURVE(2,I), 10, 4, 0)
        CALL FIELD(CURVE(3,I), 11, 6, 0)
        CALL FIELD(CURVE(4,I), 8, 1, 0)
        CALL PUTI(' ', NRIS(I), 9)
        CALL FINISH(' ', 9)
   10 CONTINUE
      CALL FINISH(' ', 11)
      CALL PUTF('MP=', MP, 7, 1, -6)
      CALL PUTF('KNM QP=', QP, 6, 1, -3)
      CALL PUTF('KN TAU0=', TAU0, 5, 2, 0)
      CALL PUTF('N/MM**2 VERSATZMASS ', VVERS, 4, 0, 0)
      CALL PUTF('MM HXU=', XU, 5, 1, 0)
      CALL FINISH('MM', 11)
      CALL PUTF('KA=', RKA, 5, 3, 0)
      CALL PUTF(' EPSB0=', EPSB0, 5, 3, 3)
      CALL FINISH(' 0/00', 0)
      END

C     WHY A BEAM IS GIVEN UP, IN THE WORDS OF THE PYTHON PORT
      SUBROUTINE PRSTOP(ISTOP)
      IMPLICIT NONE
      INTEGER ISTOP
      CHARACTER*90 WHY(14)
      WHY(1) = 'the bars do not lie in the tension half of the '
     &  //'section'
      WHY(2) = 'the slip reverses, or the bond table gives a '
     &  //'stress outside 0 to 20.1 N/mm2'
      WHY(3) = 'the search for the crack spacing swings between '
     &  //'two lengths (F2)'
      WHY(4) = 'the bar pulls out beside the first crack before '
     &  //'a second can form (F2)'
      WHY(5) = 'bond does not build up the force that cracks the'
     &  //' concrete (F12)'
      WHY(6) = 'the unbonded lengths beside two cracks overlap '
     &  //'(F12)'
      WHY(7) = 'the concrete force between two cracks does not '
     &  //'settle (F12)'
      WHY(8) = 'the depth of the compression zone does not '
     &  //'settle: heavy reinforcement (F3)'
      WHY(9) = 'the compression zone reaches below the bars: '
     &  //'over-reinforced (F4)'
      WHY(10) = 'the concrete crushes at the first stress level, '
     &  //'before any yield (F13)'
      WHY(11) = 'the steel is too strong for the table of 150 '
     &  //'stress levels (F12)'
      WHY(12) = 'the stress at failure lies above the last level '
     &  //'computed (F13)'
      WHY(13) = 'Tafel 7, extended to this cube strength, gives '
     &  //'no crushing strain or k_a (F8)'
      WHY(14) = 'the proportions of this beam lead to an infinite'
     &  //' strain or force (F12)'
      CALL FINISH('not computed: '//WHY(ISTOP), 0)
      END

C     A BLANK LINE AND AN UNDERLINED HEADING
      SUBROUTINE TITLE(TEXT)
      IMPLICIT NONE
      CHARACTER*(*) TEXT
      CHARACTER*20 RULE
      RULE = '--------------------'
      CALL FINISH(' ', 11)
      CALL FINISH(TEXT, 11)
      CALL FINISH(RULE(1:LEN(TEXT)), 11)
      END
