for i = 1, 3000000 do
  io.write(i * 7, "\n")
  io.write("line ", i, "\n")
end
