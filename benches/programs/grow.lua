local list, total = {}, 0
for i = 1, 10000000 do list[i] = i % 1000 end
for round = 1, 10 do
  for i = 1, #list do total = total + list[i] * round end
end
print(string.format("%.0f", total))
