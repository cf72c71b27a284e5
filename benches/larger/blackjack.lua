local seed = 137
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local function shuffled()
  local deck = {}
  for _, suit in ipairs({"picas", "corazones", "rombos", "tréboles"}) do
    for value = 1, 13 do deck[#deck + 1] = {value = value, suit = suit} end
  end
  for i = 52, 2, -1 do local j = draw(i) + 1; deck[i], deck[j] = deck[j], deck[i] end
  return deck
end
local function score(hand)
  local points, has_ace = 0, false
  for _, card in ipairs(hand) do
    points = points + math.min(card.value, 10)
    if card.value == 1 then has_ace = true end
  end
  return has_ace and points <= 11 and points + 10 or points
end
local function draw_until(deck, limit)
  local hand = {}
  while score(hand) < limit do hand[#hand + 1] = table.remove(deck) end
  return score(hand)
end
local function play(deck, limit)
  local player = draw_until(deck, limit)
  if player > 21 then return -1 end
  local bank = draw_until(deck, 17)
  return (bank > 21 or player > bank) and 1 or player == bank and 0 or -1
end
local decks = io.read("*n")
for limit = 13, 18 do
  local balance = 0
  for _ = 1, decks do
    local deck = shuffled()
    while #deck > 18 do balance = balance + play(deck, limit) end
  end
  print(string.format("%d: %d", limit, balance))
end
