% Completion of S-Lang's names and of paths, which is what the editor does without a callback.
rline_set_completion_callback (NULL);
