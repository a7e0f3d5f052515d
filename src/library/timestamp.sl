% Timestamps in the forms of mail, HTTP, ISO 8601, ctime and the United States.
%
% Scripts get the reference's answers, so its oddities are kept: PM adds twelve hours even to 12, a zone that is not
% known is UTC, and so is any zone after a fraction of a second; local time is standard time; every fourth year leaps.

private variable Months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
private variable Days_Before_Month = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

% Offsets from UTC, written as hhmm.
private variable Zones = struct
{
   PST = -800, PDT = -700, MST = -700, MDT = -600, CST = -600, CDT = -500, EST = -500, EDT = -400,
   CET = 100, MET = 100, MEZ = 100, EET = 200, MSK = 300, HKT = 800, JST = 900, KST = 900, CAST = 930, EAST = 1000,
   NZST = 1200
};

% Each form is a pattern, and a letter for each of its groups: year, month, day, Hour, Minute, Second and zone.
private define forms ()
{
   variable two = `\(\d\d\)`, small = `\(\d\d?\)`, year = `\(\d\d+\)`, month = `\([A-Za-z]\{3,\}\)`;
   variable weekday = `^[A-Za-z]*,? *`, clock = small + ":" + two + `:?\(\d*\)`, zone = `\(.*\)`;
   variable named_days = {"^", `^[A-Za-z]+,? +`}, start;
   variable all = {
        {`^\(\d\d\d\d\)-?` + two + "-?" + two + "T" + two + ":?" + two + ":?" + two + zone, "ymdHMSz"},
        {weekday + small + "[-/ ]" + month + "[-/ ]" + year + ",? +" + clock + zone, "dmyHMSz"},
        {weekday + small + "/" + small + "/" + year + "[, ] *" + clock + zone, "mdyHMSz"},
   };
   foreach start (named_days)
     {
        list_append (all, {start + month + " +" + small + ",? +" + clock + " +" + year + zone, "mdHMSyz"});
        list_append (all, {start + month + " +" + small + "[, ] ?" + year + " +" + clock + zone, "mdyHMSz"});
     }
   return all;
}

private variable Forms = forms ();

% Counted from 0; NULL for a name that is no month's.
private define month_number (text)
{
   return isdigit (text) ? atoi (text) - 1 : wherefirst (Months == strlow (substrbytes (text, 1, 3)));
}

private define full_year (year)
{
   if (year >= 100) return year;
   return year + (year < 50 ? 2000 : 1900);
}

private define zone_seconds (zone)
{
   zone = strup (zone);
   variable hhmm = atoi (str_delete_chars (zone, ":"));
   if (struct_field_exists (Zones, zone)) hhmm = get_struct_field (Zones, zone);
   return 3600 * (hhmm / 100) + 60 * (hhmm mod 100);
}

private define days_since_1970 (year, month, day)
{
   variable leap_days = (year - 1969) / 4;
   if (month > 1 && year mod 4 == 0 && (year mod 100 != 0 || year mod 400 == 0)) leap_days++;
   return 365L * (year - 1970) + leap_days + Days_Before_Month[month] + day - 1;
}

private define seconds_of (parts)
{
   variable month = month_number (parts["m"]);
   if (month == NULL || month < 0 || month >= length (Days_Before_Month)) return NULL;
   variable year = full_year (atoi (parts["y"])), day = atoi (parts["d"]);
   variable hour = atoi (parts["H"]), minute = atoi (parts["M"]), second = atoi (parts["S"]);
   variable zone = strtrim (parts["z"]), half = substrbytes (zone, 1, 2);
   if (half == "PM") hour += 12;
   if (half == "AM" || half == "PM") zone = strtrim (substrbytes (zone, 3, -1));

   if (zone != "")
     return 86400 * days_since_1970 (year, month, day) + 3600 * hour + 60 * minute + second - zone_seconds (zone);
   return mktime (struct
                  {
                     tm_year = year - 1900, tm_mon = month, tm_mday = day,
                     tm_hour = hour, tm_min = minute, tm_sec = second, tm_wday = 0, tm_yday = 0, tm_isdst = 0
                  });
}

%! Long_Type timestamp_parse (String_Type text)
%  The Unix time of a date with a time of day, such as "2024-02-29T12:34:56Z", "Thu, 29 Feb 2024 12:34:56 -0800" or
%  "2/29/2024, 1:34 PM EST"; NULL if its form is not known. Without a zone, the time is local.
define timestamp_parse (text)
{
   variable form, i;
   text = strtrim (text);
   foreach form (Forms)
     {
        variable groups = string_matches (text, form[0]), parts = Assoc_Type[String_Type];
        if (groups == NULL) continue;
        _for i (1, length (groups) - 1, 1) parts[substrbytes (form[1], i, 1)] = groups[i];
        return seconds_of (parts);
     }
   return NULL;
}

provide ("timestamp");
