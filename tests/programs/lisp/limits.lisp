(BLOCK
  (PRINT (SUB -9223372036854775808 1))
  (PRINT (DIV -7 2))
  (IF (OR TRUE (EQ (DIV 1 0) unset)) (PRINT 1) (PRINT 2))
  (SET i 0)
  (WHILE (LT i 1) (BLOCK (SET inside 5) (SET i 1)))
  (PRINT inside)
  (WHILE FALSE (SET never 1))
  (PRINT never))
