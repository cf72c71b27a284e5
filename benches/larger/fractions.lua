local N = 5
local seed = 41
local function draw(top) seed = seed * 16807 % 2147483647 return seed % top end
local function gcd(p, q) while q ~= 0 do p, q = q, p % q end return p end
local function fraction(num, den)
  local common = gcd(math.abs(num), math.abs(den))
  if den < 0 then common = -common end
  return { num = num / common, den = den / common }
end
local function subtract(p, q) return fraction(p.num * q.den - q.num * p.den, p.den * q.den) end
local function multiply(p, q) return fraction(p.num * q.num, p.den * q.den) end
local function divide(p, q) return fraction(p.num * q.den, p.den * q.num) end
local function determinant(m)
  local product = { num = 1, den = 1 }
  for c = 1, N do
    local pivot = c
    while pivot <= N and m[pivot][c].num == 0 do pivot = pivot + 1 end
    if pivot > N then return { num = 0, den = 1 } end
    if pivot ~= c then m[c], m[pivot] = m[pivot], m[c] product.num = -product.num end
    product = multiply(product, m[c][c])
    for r = c + 1, N do
      local factor = divide(m[r][c], m[c][c])
      for k = c, N do m[r][k] = subtract(m[r][k], multiply(factor, m[c][k])) end
    end
  end
  return product
end
local total = 0
for _ = 1, io.read("*n") do
  local m = {}
  for r = 1, N do m[r] = {} for c = 1, N do m[r][c] = { num = draw(7) - 3, den = 1 } end end
  total = total + math.abs(determinant(m).num)
end
print(total)
