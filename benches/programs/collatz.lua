local total = 0
for start = 1, 999999 do
  local n = start
  while n > 1 do
    if n % 2 == 0 then n = n / 2 else n = n * 3 + 1 end
    total = total + 1
  end
end
print(total)
