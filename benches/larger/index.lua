local syllables = { "ma", "pe", "lo", "tu", "ri", "sa", "con", "del", "bra", "que", "no", "vi" }
local seed = 9
local function draw(top) seed = seed * 16807 % 2147483647 return seed % top end
local function invent_page()
  local parts = {}
  for _ = 1, 200 do
    for _ = 0, draw(3) do parts[#parts + 1] = syllables[draw(#syllables) + 1] end
    parts[#parts + 1] = " "
  end
  return table.concat(parts)
end
local function note(index, entries, word, page)
  if not index[word] then
    index[word] = { word = word, times = 0, pages = {}, order = #entries }
    entries[#entries + 1] = index[word]
  end
  local entry = index[word]
  entry.times = entry.times + 1
  for _, other in ipairs(entry.pages) do if other == page then return end end
  entry.pages[#entry.pages + 1] = page
end
local control = 0
for _ = 1, io.read("*n") do
  local index, entries = {}, {}
  for page = 1, 50 do
    for word in invent_page():gmatch("%S+") do if #word > 2 then note(index, entries, word, page) end end
  end
  table.sort(entries, function(a, b) if a.times ~= b.times then return a.times < b.times end return a.order < b.order end)
  for i = #entries - 9, #entries do control = control + entries[i].times * #entries[i].pages + #entries[i].word end
end
print(control)
