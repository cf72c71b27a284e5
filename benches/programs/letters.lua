local alphabet, buffer, seed, times = "abcdefghijklmnopqrstuvwxyz", require("string.buffer").new(), 1, 0
for _ = 1, 30000000 do
  seed = seed * 75 % 65537
  buffer:put(alphabet:sub(seed % 26 + 1, seed % 26 + 1))
end
local text = buffer:tostring()
for i = 1, #text do
  if text:sub(i, i) == "e" then times = times + 1 end
end
print(times)
