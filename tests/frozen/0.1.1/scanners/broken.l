%%
[a-z  return NAME;
