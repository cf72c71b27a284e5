local n, a, b, c, total = 600, {}, {}, {}, 0
for i = 0, n - 1 do
  a[i], b[i], c[i] = {}, {}, {}
  for j = 0, n - 1 do a[i][j], b[i][j] = (i - j) * 0.5, (i + j) * 0.25 end
end
for i = 0, n - 1 do
  for j = 0, n - 1 do
    local sum = 0
    for k = 0, n - 1 do sum = sum + a[i][k] * b[k][j] end
    c[i][j] = sum
  end
  total = total + c[i][n - 1 - i]
end
print(string.format("%.0f", (math.modf(total))))
