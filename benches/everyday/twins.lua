local function sieve(n)
  local is_prime = {}
  for i = 0, n do is_prime[i] = i > 1 end
  for i = 2, math.floor(math.sqrt(n)) do
    if is_prime[i] then
      for j = i * i, n, i do is_prime[j] = false end
    end
  end
  return is_prime
end

local limit = io.read("*n")
for round = 1, 40 do
  local primes, twins = sieve(limit + round), 0
  for i = 2, limit do
    if primes[i] and primes[i - 2] then twins = twins + 1 end
  end
  print(twins)
end
