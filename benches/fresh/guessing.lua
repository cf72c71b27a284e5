local seed = 173
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local function invent()
  local word = ""
  for i = 0, 4 do
    local letters = i % 2 == 0 and "cdlmnprst" or "aeiou"
    local at = draw(#letters) + 1
    word = word .. letters:sub(at, at)
  end
  return word
end
local function clues(guess, secret)
  local answer = ""
  for i = 1, #guess do
    local letter = guess:sub(i, i)
    answer = answer .. (letter == secret:sub(i, i) and "V" or secret:find(letter, 1, true) and "A" or ".")
  end
  return answer
end
local function solve(secret, possible)
  local tries, guess = 1, possible[draw(#possible) + 1]
  while guess ~= secret do
    local answer, kept = clues(guess, secret), {}
    for _, word in ipairs(possible) do if clues(guess, word) == answer then kept[#kept + 1] = word end end
    possible, guess, tries = kept, kept[draw(#kept) + 1], tries + 1
  end
  return tries
end
local games, words, times = io.read("*n"), {}, {0, 0, 0, 0, 0, 0, 0}
for i = 1, 2000 do words[i] = invent() end
for _ = 1, games do
  local tries = math.min(solve(words[draw(2000) + 1], words), 7)
  times[tries] = times[tries] + 1
end
for n = 1, 7 do print(n .. ": " .. times[n]) end
