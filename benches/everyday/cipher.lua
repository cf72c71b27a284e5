local alphabet = "abcdefghijklmnopqrstuvwxyz"

local function position(letter)
  for i = 1, #alphabet do
    if alphabet:byte(i) == letter then return i - 1 end
  end
  return -1
end

local function encipher(message, key, way)
  local result, k = {}, 0
  for at = 1, #message do
    local p = position(message:byte(at))
    if p < 0 then
      result[at] = message:sub(at, at)
    else
      local index = (p + 26 + way * position(key:byte(k % #key + 1))) % 26 + 1
      result[at], k = alphabet:sub(index, index), k + 1
    end
  end
  return table.concat(result)
end

local message, same = ("el veloz murcielago hindu comia feliz cardillo y kiwi. "):rep(200), 0
for time = 1, io.read("*n") do
  local key = "limon" .. alphabet:sub(time % 26 + 1, time % 26 + 1)
  if encipher(encipher(message, key, 1), key, -1) == message then same = same + 1 end
end
print(same)
