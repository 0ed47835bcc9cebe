"""Publishes each address that it is given, and reports the outcomes as they come, until it is stopped.

    pip install nats-py
    export $(reprise env | grep NATS)
    python3 deploy/bots/archive_bot.py https://youtu.be/VIDEO_ID
"""

import asyncio
import json
import os
import sys

import nats


async def main(addresses: list[str]) -> None:
    connection = await nats.connect(os.environ.get("REPRISE_NATS_URL", "nats://127.0.0.1:4222"))
    events = await connection.subscribe("reprise.event.>")

    for url in addresses:
        request = json.dumps({"url": url, "requestedBy": "archive_bot.py"}).encode()
        # This returns once the broker has stored the request, whether or not intake is up.
        await connection.jetstream().publish("reprise.intake.request", request)
        print(f"published: {url}", flush=True)

    async for message in events.messages:
        event = json.loads(message.data)
        if message.subject == "reprise.event.video.archived":
            print(f"archived: {event['title']}", flush=True)
        elif message.subject == "reprise.event.request.failed":
            print(f"failed: {event['error']['message']}", flush=True)


if __name__ == "__main__":
    try:
        asyncio.run(main(sys.argv[1:]))
    except KeyboardInterrupt:
        pass
