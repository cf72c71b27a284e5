local seed = 109
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local consonants, vowels = {"r", "s", "t", "l", "m", "n", "c", "p"}, {"a", "e", "i", "o", "u"}
local function invent()
  local word = ""
  for _ = 0, 1 + draw(2) do word = word .. consonants[draw(8) + 1] .. vowels[draw(5) + 1] end
  return word
end
local function signature(word)
  local letters = {}
  for i = 1, #word do letters[i] = word:sub(i, i) end
  table.sort(letters)
  return table.concat(letters)
end
local function has(list, word)
  for _, other in ipairs(list) do if other == word then return true end end
  return false
end
local function group(words)
  local families = {}
  for _, word in ipairs(words) do
    local key = signature(word)
    families[key] = families[key] or {}
    if not has(families[key], word) then table.insert(families[key], word) end
  end
  return families
end
local total = 0
for _ = 1, io.read("*n") do
  local words, most = {}, 0
  for i = 1, 3000 do words[i] = invent() end
  for _, family in pairs(group(words)) do total, most = total + 1, math.max(most, #family) end
  total = total + most
end
print(total)
