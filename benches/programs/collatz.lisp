; Integer loops: the total length of the Collatz sequences below a million.
(BLOCK
  (SET total 0)
  (SET start 1)
  (WHILE (LT start 1000000)
    (BLOCK
      (SET n start)
      (WHILE (GT n 1)
        (BLOCK
          (IF (EQ n (MUL (DIV n 2) 2))
            (SET n (DIV n 2))
            (SET n (ADD (MUL n 3) 1)))
          (SET total (ADD total 1))))
      (SET start (ADD start 1))))
  (PRINT total))
