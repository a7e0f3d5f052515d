% Lists and assocs together: shortest paths with a binary heap, over nodes that have names.
define heap_push (heap, item)
{
   variable child = length (heap);
   list_append (heap, item);
   while (child > 0)
     {
        variable parent = (child - 1) / 2;
        if (heap[parent].cost <= item.cost) break;
        heap[child] = heap[parent];
        child = parent;
     }
   heap[child] = item;
}
define heap_pop (heap)
{
   variable first = heap[0], item = list_pop (heap, -1), n = length (heap), parent = 0, child;
   if (n == 0) return first;
   while (child = 2 * parent + 1, child < n)
     {
        if (child + 1 < n && heap[child + 1].cost < heap[child].cost) child++;
        if (item.cost <= heap[child].cost) break;
        heap[parent] = heap[child];
        parent = child;
     }
   heap[parent] = item;
   return first;
}
define build (n)
{
   variable graph = Assoc_Type[List_Type], i, k;
   _for i (0, n - 1, 1)
     {
        variable edges = {};
        _for k (1, 5, 1) list_append (edges, {sprintf ("n%d", (i * k * 7 + k) mod n), 1 + (i + k * k) mod 9});
        graph[sprintf ("n%d", i)] = edges;
     }
   return graph;
}
define total_distance (graph, start)
{
   variable costs = Assoc_Type[Int_Type], heap = {struct { cost = 0, node = start }}, edge;
   while (length (heap))
     {
        variable item = heap_pop (heap);
        if (assoc_key_exists (costs, item.node)) continue;
        costs[item.node] = item.cost;
        foreach edge (graph[item.node])
          ifnot (assoc_key_exists (costs, edge[0]))
            heap_push (heap, struct { cost = item.cost + edge[1], node = edge[0] });
     }
   return int (sum (assoc_get_values (costs)));
}
variable graph = build (3000), total = 0, start;
_for start (1, 30, 1) total += total_distance (graph, "n$start"$);
vmessage ("%d", total);
