local seed = 139
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local VALUES = {1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1}
local SYMBOLS = {"M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"}
local LETTERS = {I = 1, V = 5, X = 10, L = 50, C = 100, D = 500, M = 1000}
local function to_roman(n)
  local roman = ""
  for i = 1, #VALUES do while n >= VALUES[i] do roman = roman .. SYMBOLS[i]; n = n - VALUES[i] end end
  return roman
end
local function from_roman(roman)
  local n = 0
  for i = 1, #roman do
    local value = LETTERS[roman:sub(i, i)]
    if i < #roman and value < LETTERS[roman:sub(i + 1, i + 1)] then n = n - value else n = n + value end
  end
  return n
end
local function calculate(sum)
  local total = 0
  for term in sum:gmatch("[^+]+") do total = total + from_roman(term:match("^%s*(.-)%s*$"):upper()) end
  return to_roman(total)
end
local count, longest = 0, ""
for _ = 1, io.read("*n") do
  local sum = to_roman(1 + draw(1300))
  for _ = 0, draw(2) do sum = sum .. " + " .. to_roman(1 + draw(1300)):lower() end
  local result = calculate(sum)
  count = count + #result
  if #result > #longest then longest = result end
end
print(string.format("%d %s", count, longest))
