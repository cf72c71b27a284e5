local seed = 53
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local syllables = {"ca", "sa", "me", "to", "ri", "lu", "pan", "dor", "es", "cri", "bo", "na"}
local function invent()
  local word = ""
  for _ = 0, 1 + draw(3) do word = word .. syllables[draw(#syllables) + 1] end
  return word
end
local function spoil(word) local i = draw(#word); return word:sub(1, i) .. "x" .. word:sub(i + 2) end
local function changes(one, other)
  local previous = {}
  for j = 0, #other do previous[j] = j end
  for i = 1, #one do
    local row = {[0] = i}
    for j = 1, #other do
      local cost = one:byte(i) == other:byte(j) and 0 or 1
      row[j] = math.min(previous[j - 1] + cost, math.min(previous[j], row[j - 1]) + 1)
    end
    previous = row
  end
  return previous[#other]
end
local function propose(word, known)
  local best, fewest = "", 99
  for _, other in ipairs(known) do
    if math.abs(#other - #word) < fewest then
      local n = changes(word, other)
      if n < fewest then best, fewest = other, n end
    end
  end
  return best, fewest
end
local words, known, right, letters = io.read("*n"), {}, 0, 0
for i = 1, 400 do known[i] = invent() end
for _ = 1, words do
  local original = known[draw(400) + 1]
  local best, fewest = propose(spoil(original), known)
  if best == original then right = right + 1 end
  letters = letters + fewest
end
print(right .. " " .. letters)
