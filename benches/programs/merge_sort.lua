local function sort(list, start, stop)
  if stop - start == 1 then return { list[start] } end
  local middle = math.floor((start + stop) / 2)
  local a, b = sort(list, start, middle), sort(list, middle, stop)
  local merged, i, j, na, nb = {}, 1, 1, #a, #b
  for k = 1, na + nb do
    if j > nb or (i <= na and a[i] <= b[j]) then
      merged[k], i = a[i], i + 1
    else
      merged[k], j = b[j], j + 1
    end
  end
  return merged
end

local data, seed, check = {}, 1, 0
for k = 1, 2000000 do
  seed = seed * 48271 % 2147483647
  data[k] = seed
end
for _, x in ipairs(sort(data, 1, #data + 1)) do check = (check * 31 + x) % 1000000007 end
print(check)
