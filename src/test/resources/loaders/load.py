# Loads each project with python-dotenv, and prints what it adds.
import json
import os
import sys

import dotenv

outside = dict(os.environ)
results = []
for load in json.load(sys.stdin):
    dotenv.load_dotenv(os.path.join(load["directory"], ".env"))
    results.append({name: os.environ.pop(name) for name in list(os.environ) if name not in outside})
print(json.dumps(results))
