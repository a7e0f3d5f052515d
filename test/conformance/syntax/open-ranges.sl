% A range with an end left out is an index, and has no elements to compute with.
() = evalfile ("./run.sl");
run (`x = [1:]; v[x], v[@x], length (x)`, `[1:] + 1`, `[:3] == 1`, `-[1:]`, `[[1:], 1]`, `sum ([1:])`, `sin ([:3])`);
run (`typecast ([1:], Double_Type)`, `where ([:3])`, `x = [:3]; x[0] = 1`);
