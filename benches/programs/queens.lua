local found = 0
local function place(n, row, columns)
  if row == n then
    found = found + 1
    return
  end
  for column = 0, n - 1 do
    local above, safe = 0, true
    while above < row and safe do
      local gap = columns[above] - column
      safe = gap ~= 0 and gap ~= row - above and gap ~= above - row
      above = above + 1
    end
    if safe then
      columns[row] = column
      place(n, row + 1, columns)
    end
  end
end
place(12, 0, {})
print(found)
