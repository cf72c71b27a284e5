local function sort(a, low, high)
  if low >= high then return end
  local pivot, next = a[high], low
  for j = low, high - 1 do
    if a[j] < pivot then
      a[next], a[j] = a[j], a[next]
      next = next + 1
    end
  end
  a[next], a[high] = a[high], a[next]
  sort(a, low, next - 1)
  sort(a, next + 1, high)
end

local data, seed = {}, 1
for i = 1, 3000000 do
  seed = seed * 48271 % 2147483647
  data[i] = seed
end
sort(data, 1, #data)
print(data[1000001])
