local n, list, seed = tonumber("40000"), {}, 7
for i = 1, n do
  seed = seed * 48271 % 2147483647
  list[i] = seed
end
for i = 2, n do
  local x, j = list[i], i
  while j > 1 and list[j - 1] > x do
    list[j] = list[j - 1]
    j = j - 1
  end
  list[j] = x
end
print(list[n / 2 + 1])
