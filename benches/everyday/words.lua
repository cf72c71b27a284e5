local n, s = io.read("*n"), 7
local syllables, parts = {"la", "me", "sol", "ta", "ri", "co", "pan"}, {}
for i = 1, n do
  s = s * 48271 % 2147483647
  parts[i] = syllables[s % 7 + 1] .. syllables[math.floor(s / 7) % 7 + 1] .. " "
end
local text = table.concat(parts)

local function find(entries, word)
  for i = 1, #entries do
    if entries[i][1] == word then return i end
  end
end

local entries, word = {}, ""
for at = 1, #text do
  local letter = text:sub(at, at)
  if letter == " " then
    local place = find(entries, word)
    if place then entries[place][2] = entries[place][2] + 1 else entries[#entries + 1] = {word, 1} end
    word = ""
  else
    word = word .. letter
  end
end
local best = entries[1]
for _, entry in ipairs(entries) do
  if entry[2] > best[2] then best = entry end
end
print(best[1] .. " " .. best[2])
