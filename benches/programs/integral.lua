local scale, steps, sum = 4, 200000000, 0
local function height(x) return scale / (1 + x * x) end
for i = 0.5, steps do sum = sum + height(i / steps) end
print(string.format("/ sum steps = %.16g", sum / steps))
