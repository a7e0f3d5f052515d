% This machine's processors, memory, network and processes, as Linux's /proc reports them.
require ("slsmg"); require ("sltt"); require ("slkm"); require ("widgets"); require ("charts"); require ("sysconf");

private variable Interval = 1.0;   % seconds between samples
private variable History = 60;     % samples in the charts
private variable Ticks_Per_Second = sysconf ("_SC_CLK_TCK"), Page_Bytes = sysconf ("_SC_PAGESIZE");

% --- Reading /proc

% No lines if the file has gone, as a process's does when it ends.
private define lines_of (path)
{
   variable fp = fopen (path, "r");
   variable lines = fp == NULL ? NULL : fgetslines (fp);
   return lines == NULL ? String_Type[0] : lines;
}

private define numbers_in (line) { return atof (strtok (line, " :\n")[[1:]]); }

% Busy and total ticks: first of all processors together, then of each.
private define read_cpus ()
{
   variable lines = lines_of ("/proc/stat");
   lines = lines[where (0 == strncmp (lines, "cpu", 3))];
   variable i, busy = Double_Type[length (lines)], total = @busy;
   _for i (0, length (lines) - 1, 1)
     {
        variable ticks = numbers_in (lines[i]);
        total[i] = sum (ticks[[0:7]]);
        busy[i] = total[i] - ticks[3] - ticks[4];
     }
   return struct {busy = busy, total = total};
}

private define read_memory ()
{
   variable line, bytes = Assoc_Type[Double_Type, 0.0];
   foreach line (lines_of ("/proc/meminfo")) bytes[strtok (line, ":")[0]] = 1024 * numbers_in (line)[0];
   return struct {used = bytes["MemTotal"] - bytes["MemAvailable"], total = bytes["MemTotal"]};
}

% Bytes received and sent.
private define read_network ()
{
   variable line, bytes = [0.0, 0.0];
   foreach line (lines_of ("/proc/net/dev"))
     if (is_substr (line, ":")) bytes += numbers_in (line)[[0, 8]];
   return bytes;
}

private define read_processes ()
{
   variable pid, processes = Assoc_Type[Struct_Type];
   foreach pid (listdir ("/proc"))
     {
        ifnot (isdigit (pid)) continue;
        % The name is in brackets, and may hold anything.
        variable parts = string_matches (strjoin (lines_of ("/proc/$pid/stat"$)), "^[0-9]* (\(.*\)) \(.*\)"R);
        if (parts == NULL) continue;
        variable fields = strtok (parts[2]);
        processes[pid] = struct
          {
             pid = atoi (pid), name = parts[1], threads = atoi (fields[17]), cpu = 0.0,
             ticks = atof (fields[11]) + atof (fields[12]), memory = atof (fields[21]) * Page_Bytes,
          };
     }
   return processes;
}

private define take_sample ()
{
   return struct {time = _ftime (), cpus = read_cpus (), network = read_network (), processes = read_processes ()};
}

% --- What is shown

private variable Last = take_sample (), Memory = read_memory ();
private variable Cpu_Loads = 0.0 * Last.cpus.busy;
private variable Cpu_History = _NaN + Double_Type[History], Memory_History = @Cpu_History;
private variable Received_History = Double_Type[4 * History], Sent_History = @Received_History;

private variable Sort_Fields = ["cpu", "memory", "pid", "name"];
private variable Sort_Tabs = widget_tabs (["CPU", "Memory", "PID", "Name"]);
private define number_column (title) { return struct {title = title, width = 8, align = "right"}; }
private variable Table = widget_table (
   {number_column ("PID"), number_column ("CPU"), number_column ("Memory"), number_column ("Threads"), "  Name"}, {};
   scrollbar);

private define size_text (bytes)
{
   variable power = bytes < 1 ? 0 : int (log (bytes) / log (1024));
   return sprintf (power ? "%.1f %s" : "%.0f %s", bytes / 1024.0^power, ["B", "K", "M", "G", "T", "P"][power]);
}

private define fill_table ()
{
   variable processes = assoc_get_values (Last.processes), field = Sort_Fields[Sort_Tabs.selected];
   variable keys = array_map (typeof (get_struct_field (processes[0], field)), &get_struct_field, processes, field);
   variable p, is_amount = typeof (keys[0]) == Double_Type;
   Table.rows = {};
   foreach p (processes[array_sort (is_amount ? -keys : keys)])
     {
        variable cpu = struct {text = sprintf ("%.1f%%", p.cpu), fg = p.cpu >= 50 ? "brightred" : NULL, dim = p.cpu == 0};
        list_append (Table.rows, {p.pid, cpu, size_text (p.memory), p.threads, "  " + p.name});
     }
}

private define scrolled (history, value) { return [history[[1:]], value]; }

private define update ()
{
   variable now = take_sample (), seconds = now.time - Last.time, pid, p;
   if (length (now.cpus.busy) == length (Last.cpus.busy))
     Cpu_Loads = 100 * (now.cpus.busy - Last.cpus.busy) / _max (now.cpus.total - Last.cpus.total, 1);
   foreach pid, p (now.processes) using ("keys", "values")
     if (assoc_key_exists (Last.processes, pid))
       p.cpu = 100 * _max (p.ticks - Last.processes[pid].ticks, 0) / Ticks_Per_Second / seconds;

   variable rates = _max (now.network - Last.network, 0) / seconds;
   Memory = read_memory ();
   Cpu_History = scrolled (Cpu_History, Cpu_Loads[0]);
   Memory_History = scrolled (Memory_History, 100 * Memory.used / Memory.total);
   Received_History = scrolled (Received_History, rates[0]);
   Sent_History = scrolled (Sent_History, rates[1]);
   Last = now;
   fill_table ();
}

% --- Drawing

private define draw_history (region)
{
   % Until the chart is full, the samples so far are spread across it.
   variable known = where (not isnan (Cpu_History));
   variable cpu = struct {label = sprintf ("CPU %.0f%%", Cpu_Loads[0]), values = Cpu_History[known]};
   variable memory = struct {label = "memory", values = Memory_History[known], color = "magenta"};
   chart_draw_line (widget_draw_block (region; title = "Load"), {cpu, memory}; min = 0, max = 100);
}

private define draw_cores (region)
{
   variable inside = widget_draw_block (region; title = "Processors", padding = 1);
   chart_draw_bar (inside, round (Cpu_Loads[[1:]]); max = 100);
}

private define draw_traffic (region, title, history, color)
{
   variable inside = widget_draw_block (region; title = title, footer = size_text (history[-1]) + "/s");
   chart_draw_sparkline (inside, history; min = 0, color = color);
}

private define draw_processes (region)
{
   variable tabs, rows, label, count = length (Table.rows);
   (tabs, rows) = widget_split_rows (widget_draw_block (region; title = "Processes", footer = count), {1, "fill"});
   (label, tabs) = widget_split_columns (tabs, {9, "fill"});
   widget_draw (label, widget_paragraph (struct {text = " Sort by", dim}));
   widget_draw (tabs, Sort_Tabs);
   widget_draw (rows, Table);
}

private define draw ()
{
   variable top, middle, bottom, status, left, center, right;
   variable screen = widget_screen ();
   (top, middle, bottom, status) = widget_split_rows (screen, {"fill", _max (5, screen.rows / 6), "fill", 1});

   (left, right) = widget_split_columns (top, {"fill", _max (22, 2 * top.rows)});
   draw_history (left);
   chart_draw_donut (widget_draw_block (right; title = "Memory"), Memory.used / Memory.total;
                     label = size_text (Memory.used) + " of " + size_text (Memory.total), color = "magenta");

   (left, center, right) = widget_split_columns (middle, {"fill", "fill", "fill"});
   draw_cores (left);
   draw_traffic (center, "Received", Received_History, "green");
   draw_traffic (right, "Sent", Sent_History, "yellow");
   draw_processes (bottom);

   variable load = strjoin (strtok (lines_of ("/proc/loadavg")[0])[[0:2]], " ");
   variable keys = sltt_is_utf8_mode () ? "←→ sort  ↑↓ scroll  q quit" : "left/right sort  up/down scroll  q quit";
   widget_draw (status, widget_status_line (strftime ("%H:%M:%S") + "  load $load"$; right = keys));
   slsmg_refresh ();
}

private define take_terminal ()
{
   if (slang_init_tty (0, 0, 0) == -1) throw RunTimeError, "The dashboard needs a terminal";
   slsmg_reinit_smg ();
   () = sltt_set_cursor_visibility (0);
   () = sltt_set_mouse_mode (3, 0);
}

% Ctrl+Z is read as a key. As a signal it would stop npm first, and the shell would print on our screen.
private define suspend ()
{
   slsmg_reset_smg ();
   slang_reset_tty ();
   () = kill (0, SIGTSTP);
   take_terminal ();
}

define slsh_main ()
{
   take_terminal ();
   fill_table ();
   variable due = Last.time + Interval / 5;   % the first rates come early
   forever
     {
        draw ();
        variable event = slkm_read_event (_max (due - _ftime (), 0));
        if (_ftime () >= due)
          {
             update ();
             due = Last.time + Interval;
          }
        if (event == NULL) continue;
        if (event.key == "q" || event.key == "ctrl+c") break;
        if (event.key == "ctrl+z") suspend ();
        if (widget_handle (Sort_Tabs, event) == "changed") fill_table ();
        () = widget_handle (Table, event);
     }
}
