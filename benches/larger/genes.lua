local seed = 83
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local bases, pair = {"A", "C", "G", "T"}, {A = "T", T = "A", C = "G", G = "C"}
local acids = "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSS*CWCLFLF"
local code, known = {}, 0
for _, p in ipairs(bases) do
  for _, q in ipairs(bases) do
    for _, r in ipairs(bases) do known = known + 1; code[p .. q .. r] = acids:sub(known, known) end
  end
end
local function complement(strand) return (strand:reverse():gsub(".", pair)) end
local function translate(strand, start)
  local protein = {}
  for i = start, #strand - 2, 3 do
    local acid = code[strand:sub(i, i + 2)]
    if acid == "*" then break end
    protein[#protein + 1] = acid
  end
  return table.concat(protein)
end
local function proteins(strand, found)
  for i = 1, #strand - 2 do
    if strand:sub(i, i + 2) == "ATG" then found[#found + 1] = translate(strand, i) end
  end
  return found
end
local total, longest = 0, ""
for _ = 1, io.read("*n") do
  local letters = {}
  for i = 1, 5000 do letters[i] = bases[draw(4) + 1] end
  local strand = table.concat(letters)
  for _, protein in ipairs(proteins(complement(strand), proteins(strand, {}))) do
    total = total + 1
    if #protein > #longest then longest = protein end
  end
end
print(total .. " " .. longest)
