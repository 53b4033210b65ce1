"""Puts a regex engine behind the protocol. Python's re stands in for yours.

l3regex verify --against 'python3 adapter.py'
"""
import json
import re
import sys

# Where re is known to mean what l3regex means: plain letters, and the simplest operators.
REGEX = re.compile(r"(\|?([a-zA-Z0-9.]|\\[dw])([*+?]\??)?)+")
SUBJECT = re.compile(r"[a-zA-Z0-9.,!-]*")
FIELDS = {"id", "note", "op", "regex", "subject", "engine", "regime"}


def answer(request):
    regex, subject = request.get("regex"), request.get("subject")
    if request["op"] != "match" or not FIELDS.issuperset(request):
        return {"unsupported": "only match, with the default settings"}
    if not (isinstance(regex, str) and isinstance(subject, str)):
        return {"unsupported": "only TeX source"}
    regex = regex.replace(" ", "")
    if not (REGEX.fullmatch(regex) and SUBJECT.fullmatch(subject)):
        return {"unsupported": "only plain texts"}
    return {"matched": re.search(regex, subject) is not None, "messages": []}


for line in sys.stdin.buffer:
    request = json.loads(line)
    print(json.dumps({"id": request.get("id"), **answer(request)}), flush=True)
