local seed = 157
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local function lend(member, books, code, today)
  local book = books[code]
  book.requests = book.requests + 1
  if book.copies == 0 or #member.loans == 4 then return false end
  for _, loan in ipairs(member.loans) do if loan.code == code then return false end end
  book.copies = book.copies - 1
  member.loans[#member.loans + 1] = {code = code, due = today + 14}
  return true
end
local function receive(member, books, today)
  local loan = table.remove(member.loans, draw(#member.loans) + 1)
  books[loan.code].copies = books[loan.code].copies + 1
  if today > loan.due then member.fine = member.fine + 2 * (today - loan.due) end
end
local books, codes, members, lent = {}, {}, {}, 0
for i = 0, 599 do
  codes[i] = "L-" .. (1000 + 3 * i)
  books[codes[i]] = {title = "Tomo " .. i, copies = 1 + draw(3), requests = 0}
end
for i = 1, 300 do members[i] = {name = "socio" .. i, loans = {}, fine = 0} end
for today = 1, io.read("*n") do
  for _ = 1, 100 do
    local member = members[draw(300) + 1]
    if #member.loans > 0 and draw(2) == 0 then receive(member, books, today)
    elseif lend(member, books, codes[draw(600)], today) then lent = lent + 1 end
  end
end
local worst = members[1]
for _, member in ipairs(members) do if member.fine > worst.fine then worst = member end end
print(string.format("%d %s %d %d", lent, worst.name, worst.fine, books["L-1000"].requests))
