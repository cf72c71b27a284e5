local state = require("ffi").new("uint64_t[1]", 1)

local function next_bits()
  state[0] = state[0] + 0x9E3779B97F4A7C15ULL
  local bits = state[0]
  bits = bit.bxor(bits, bit.rshift(bits, 30)) * 0xBF58476D1CE4E5B9ULL
  bits = bit.bxor(bits, bit.rshift(bits, 27)) * 0x94D049BB133111EBULL
  return bit.bxor(bits, bit.rshift(bits, 31))
end

local function fraction() return tonumber(bit.rshift(next_bits(), 11)) / 9007199254740992 end

local throws, rings, sum, points = io.read("*n"), {}, 0, 0
for i = 1, 15 do rings[i] = 0 end
for _ = 1, throws do
  local x = fraction() * 2 - 1
  local z = fraction() * 2 - 1
  local distance = math.sqrt(x * x + z * z)
  local ring = math.floor(distance * 10) + 1
  sum, rings[ring] = sum + distance, rings[ring] + 1
  if math.abs(x) < 0.1 - 1e-9 then points = points + 1 + tonumber(next_bits() % 6) end
end
print(table.concat(rings, " "))
print(string.format("%d %.6f", points, sum / throws))
