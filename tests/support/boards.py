"""Talks to a board's server as its page does."""

import http.client
import json
import time
from urllib.parse import parse_qs, quote, urlsplit

# A chain A, B, C, D with E free. Today's stations hold 9, 8 and 3.
SMALL = """task,name,time,predecessors,current
A,Frame,4,,1
B,Drum,5,A,1
C,Motor,6,B,2
D,Cover,3,C,3
E,Label,2,,2
"""


class Client:
    def __init__(self, address):
        self.address, parts = address, urlsplit(address)
        self.port, self.token = parts.port, parse_qs(parts.query)["token"][0]

    def connect(self):
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)

    def raw(self, method, path, body=None, headers=None):
        """The response, with its bytes as `data`."""
        connection = self.connect()
        try:
            connection.request(method, path, body, headers or {})
            response = connection.getresponse()
            response.data = response.read()
            return response
        finally:
            connection.close()

    def api(self, path, body=None, status=200):
        data = json.dumps(body) if isinstance(body, dict) else body
        response = self.raw("GET" if body is None else "POST", f"/{self.token}/api/{path}", data)
        assert response.status == status, response.data
        return json.loads(response.data)

    def upload(self, content, name="line.csv"):
        data = content if isinstance(content, bytes) else content.encode()
        return self.api(f"uploads?name={quote(name)}", data)["upload"]

    def open(self, content=SMALL, name="line.csv", **question):
        tab = Tab(self, self.api(f"uploads/{self.upload(content, name)}/board", {})["board"])
        return tab.ask(**question) if question else tab


class Tab:
    """One tab's view of a board. A refused request gives its message, and any other the tab."""

    def __init__(self, client, id):
        self.client, self.id = client, id
        self.reload()

    def reload(self):
        self.view = self.client.api(f"boards/{self.id}")
        return self

    def post(self, action, status=200, **body):
        body = {"revision": self.view["status"]["revision"], **body}
        return self.client.api(f"boards/{self.id}/{action}", body, status)

    def act(self, action, status=200, **body):
        answer = self.post(action, status, **body)
        if status != 200:
            return answer["error"]
        self.view = answer
        return self

    def edit(self, edit, status=200, **body):
        return self.act(f"edits/{edit}", status, **body)

    def ask(self, status=200, **question):
        return self.edit("question", status, question=question)

    def move(self, task, station, **more):
        return self.edit("move", tasks=[task], station=station, **more)

    def settle(self):
        """Wait until the solve and the search for the bound have ended."""
        while self.client.api(f"boards/{self.id}/status")["busy"]:
            time.sleep(0.02)
        return self.reload()

    def solve(self, kind="solve"):
        return self.act(kind).settle()

    def targets(self, *tasks, **window):
        """The kinds of problem, by station and place. The last station is a new one."""
        stations = self.post("targets", tasks=tasks, **window)["targets"]
        return [[[problem["kind"] for problem in place] for place in s] for s in stations]

    def download(self, kind):
        path = f"/{self.client.token}/api/boards/{self.id}/downloads/{kind}"
        response = self.client.raw("GET", path)
        assert response.status == 200, response.data
        return response.data

    @property
    def stations(self):
        return [[task["id"] for task in station["tasks"]] for station in self.view["stations"]]

    @property
    def labels(self):
        return [station["label"] for station in self.view["stations"]]

    @property
    def places(self):
        """The station and the place of each task."""
        stations = self.view["stations"]
        return {t["id"]: (s["number"], t["place"]) for s in stations for t in s["tasks"]}

    @property
    def problems(self):
        return [problem["message"] for problem in self.view["problems"]]

    @property
    def valid(self):
        return not self.view["problems"] and not self.view["tray"]

    @property
    def outcome(self):
        return self.view["status"]["outcome"]

    def task(self, id):
        return next(task for task in self.view["tasks"] if task["id"] == id)


def hard_line(count=300):
    """Times near a third of a cycle of 1000, whose best balance takes long to prove."""
    rows = (f"{n},{251 + n * n * 7919 % 241},{n - 9 if n > 9 else ''}" for n in range(1, count + 1))
    return "\n".join(["task,time,predecessors", *rows])
