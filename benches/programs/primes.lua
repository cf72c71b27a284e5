local primes = 0
for n = 2, 2999999 do
  local d, prime = 2, 1
  while prime == 1 and d * d <= n do
    if n % d == 0 then prime = 0 end
    d = d + 1
  end
  primes = primes + prime
end
print(primes)
