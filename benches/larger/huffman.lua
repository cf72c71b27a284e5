local seed = 13
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local alphabet = "eeeeaaaooossrrnnidlctumpbgvyqhfz    "
local function lightest(forest)
  local which = 1
  for i = 2, #forest do if forest[i].weight < forest[which].weight then which = i end end
  return table.remove(forest, which)
end
local function build(message)
  local times, forest = {}, {}
  for i = 1, #message do local c = message:sub(i, i); times[c] = (times[c] or 0) + 1 end
  for c, n in pairs(times) do forest[#forest + 1] = {letter = c, weight = n} end
  while #forest > 1 do
    local p = lightest(forest); local q = lightest(forest)
    forest[#forest + 1] = {letter = "", weight = p.weight + q.weight, zero = p, one = q}
  end
  return forest[1]
end
local function note(node, path, codes)
  if not node.zero then codes[node.letter] = path else note(node.zero, path .. "0", codes); note(node.one, path .. "1", codes) end
end
local function decode(tree, bits)
  local out, node = {}, tree
  for i = 1, #bits do
    if bits:sub(i, i) == "0" then node = node.zero else node = node.one end
    if not node.zero then out[#out + 1] = node.letter; node = tree end
  end
  return table.concat(out)
end
local total = 0
for _ = 1, io.read("*n") do
  local letters, codes, pieces = {}, {}, {}
  for i = 1, 3000 do local at = draw(#alphabet) + 1; letters[i] = alphabet:sub(at, at) end
  local message = table.concat(letters)
  local tree = build(message)
  note(tree, "", codes)
  for i = 1, #message do pieces[i] = codes[message:sub(i, i)] end
  local bits = table.concat(pieces)
  if decode(tree, bits) == message then total = total + #bits end
end
print(string.format("%d", total))
