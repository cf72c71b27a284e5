local function reversed(chain)
  local result
  while chain do result, chain = {chain[1], result}, chain[2] end
  return result
end

local function without_multiples(chain, divisor)
  if not chain then return nil end
  if chain[1] % divisor == 0 then return without_multiples(chain[2], divisor) end
  return {chain[1], without_multiples(chain[2], divisor)}
end

local total = 0
for time = 1, io.read("*n") do
  local chain
  for i = 1, 5000 do chain = {i * time, chain} end
  local node = reversed(without_multiples(chain, 7))
  while node do total, node = total + node[1], node[2] end
end
print(string.format("%d", total))
