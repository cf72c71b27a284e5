local total = 0
for i = 1, 10000000 do
  local line = "item " .. i .. " of " .. total
  total = total + #line
end
print(total)
