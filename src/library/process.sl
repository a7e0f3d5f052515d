% Scripts count on getting these with new_process.
require ("fork");
require ("fcntl");
require ("sysconf");
import ("process");
provide ("process");
