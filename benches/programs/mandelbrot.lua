local total = 0
for row = 0, 999 do
  for column = 0, 999 do
    local x, y, steps = 0, 0, 0
    while steps < 250 and x * x + y * y <= 4.0 do
      x, y = x * x - y * y + (column * 0.003 - 2.0), 2.0 * x * y + (row * 0.003 - 1.5)
      steps = steps + 1
    end
    total = total + steps
  end
end
print(total)
