% A switch on strings: a small stack machine whose instructions are structs.
define assemble (text)
{
   variable line, program = {};
   foreach line (strchop (text, ';', 0))
     {
        variable words = strtok (line);
        list_append (program, struct { name = words[0], operand = (length (words) > 1) ? atoi (words[1]) : 0 });
     }
   return list_to_array (program);
}
define execute (program, count)
{
   variable stack = Int_Type[16], memory = [count, 0], top = -1, next = 0;
   forever
     {
        variable instruction = program[next];
        next++;
        switch (instruction.name)
          { case "push": top++; stack[top] = instruction.operand; }
          { case "load": top++; stack[top] = memory[instruction.operand]; }
          { case "store": memory[instruction.operand] = stack[top]; top--; }
          { case "add": top--; stack[top] += stack[top + 1]; }
          { case "multiply": top--; stack[top] *= stack[top + 1]; }
          { case "modulo": top--; stack[top] = stack[top] mod stack[top + 1]; }
          { case "branch": top--; if (stack[top + 1]) next = instruction.operand; }
          { case "halt": return memory[1]; }
          { throw DataError, "unknown instruction"; }
     }
}
variable source = "load 1; push 31; multiply; load 0; add; push 1000003; modulo; store 1;"
  + "load 0; push -1; add; store 0; load 0; branch 0; halt";
vmessage ("%d", execute (assemble (source), 200000));
