% Text being edited: its lines, a cursor, and what can be undone. A place in it is [line, byte offset].

define new_buffer (text)
{
   return struct {lines = strchop (text, '\n', 0), cursor = [0, 0], done = {}, undone = {}, saved_edit = NULL};
}

define buffer_text (buffer) { return strjoin (buffer.lines, "\n"); }

private define last_edit (buffer) { return length (buffer.done) ? buffer.done[-1] : NULL; }

define is_modified (buffer) { return not __is_same (last_edit (buffer), buffer.saved_edit); }
define mark_saved (buffer) { buffer.saved_edit = last_edit (buffer); }

% --- Places

define line_end (buffer, line) { return [line, int (strbytelen (buffer.lines[line]))]; }

% One character on. A character and the marks that combine with it count as one.
define place_after (buffer, place)
{
   variable line = place[0], offset;
   if (place[1] == line_end (buffer, line)[1]) return line + 1 < length (buffer.lines) ? [line + 1, 0] : place;
   (offset, ) = strskipchar (buffer.lines[line], place[1]);
   return [line, int (offset)];
}

define place_before (buffer, place)
{
   variable line = place[0], offset;
   if (place[1] == 0) return line > 0 ? line_end (buffer, line - 1) : place;
   (offset, ) = strbskipchar (buffer.lines[line], place[1]);
   return [line, int (offset)];
}

% The first match at or after a place, going round at the end of the text; or NULL.
define find_text (buffer, wanted, from)
{
   variable step, count = length (buffer.lines);
   _for step (0, count, 1)
     {
        variable line = (from[0] + step) mod count;
        variable found = is_substrbytes (buffer.lines[line], wanted, step == 0 ? from[1] + 1 : 1);
        if (found) return [line, found - 1];
     }
   return NULL;
}

% --- Changes

% Replaces what lies between two places, puts the cursor after the new text, and returns the old.
private define splice (buffer, from, to, text)
{
   variable old = buffer.lines[[from[0] : to[0]]], new = strchop (text, '\n', 0);
   variable before = substrbytes (old[0], 1, from[1]), after = substrbytes (old[-1], to[1] + 1, -1);
   old[-1] = substrbytes (old[-1], 1, to[1]);
   old[0] = substrbytes (old[0], from[1] + 1, -1);
   new[0] = before + new[0];
   buffer.cursor = int ([from[0] + length (new) - 1, strbytelen (new[-1])]);
   new[-1] += after;
   if (length (new) == length (old)) buffer.lines[[from[0] : to[0]]] = new;
   else buffer.lines = [buffer.lines[[0 : from[0] - 1]], new, buffer.lines[[to[0] + 1 :]]];
   return strjoin (old, "\n");
}

% An edit says that `old` once stood between `from` and `to`. With the qualifier `typed`, a word is undone as one.
define replace_text (buffer, from, to, text)
{
   if (text == "" && _eqs (from, to)) return;
   variable last = last_edit (buffer), cursor = buffer.cursor, is_typed = qualifier_exists ("typed");
   variable joins_last = is_typed && text != " " && is_modified (buffer) && last != NULL && last.is_typed && _eqs (last.to, from);
   variable old = splice (buffer, from, to, text);
   buffer.undone = {};
   if (joins_last) last.to = buffer.cursor;
   else list_append (buffer.done, struct {from = from, to = buffer.cursor, old = old, cursor = cursor, is_typed = is_typed});
}

% Applying an edit turns it into its own opposite, so undo and redo differ only in which list it moves to.
private define reverse_edit (buffer, source, target)
{
   if (length (source) == 0) return 0;
   variable edit = list_pop (source, -1);
   edit.old = splice (buffer, edit.from, edit.to, edit.old);
   edit.to = buffer.cursor;
   if (__is_same (source, buffer.done)) buffer.cursor = edit.cursor;
   list_append (target, edit);
   return 1;
}

% These return 0 if there was nothing to do.
define undo_edit (buffer) { return reverse_edit (buffer, buffer.done, buffer.undone); }
define redo_edit (buffer) { return reverse_edit (buffer, buffer.undone, buffer.done); }
