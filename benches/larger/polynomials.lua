local seed = 107
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local function multiply(p, q)
  local r = {}
  for i = 1, #p + #q - 1 do r[i] = 0 end
  for i = 1, #p do for j = 1, #q do r[i + j - 1] = r[i + j - 1] + p[i] * q[j] end end
  return r
end
local function evaluate(p, x)
  local value = 0
  for i = 1, #p do value = value * x + p[i] end
  return value
end
local function derive(p)
  local d = {}
  for i = 1, #p - 1 do d[i] = p[i] * (#p - i) end
  return d
end
local function reduce(p, root)
  local quotient = {p[1]}
  for i = 2, #p - 1 do quotient[i] = p[i] + quotient[i - 1] * root end
  return quotient
end
local function newton(p)
  local d, x = derive(p), 20
  for _ = 1, 60 do
    local step = evaluate(p, x) / evaluate(d, x)
    x = x - step
    if math.abs(step) < 0.0001 then break end
  end
  return x
end
local count, total = io.read("*n"), 0
for _ = 1, count do
  local p = {1}
  for k = 1, 7 do p = multiply(p, {1, -(k + draw(50) / 100)}) end
  while #p > 1 do
    local root = newton(p)
    total, p = total + root, reduce(p, root)
  end
end
print(string.format("%.3f", total / count))
