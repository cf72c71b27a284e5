; How many steps the Collatz sequence takes to reach 1, and how high it climbs.
(BLOCK
  (INPUT n)
  (SET steps 0)
  (SET peak n)
  (WHILE (GT n 1)
    (BLOCK
      (IF (EQ n (MUL (DIV n 2) 2))
        (SET n (DIV n 2))
        (SET n (ADD (MUL n 3) 1)))
      (IF (GT n peak)
        (SET peak n)
        (SET peak peak))
      (SET steps (ADD steps 1))))
  (PRINT steps)
  (PRINT peak))
