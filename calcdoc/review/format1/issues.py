"""Who had signed off an issue of release 0.1, which archived its log but recorded no checkers."""

import tomllib

from calcdoc.review.log import FILE
from calcdoc.review.pairing import Record


def checkers_in(attachments: dict[str, bytes], record: Record, revision: str) -> dict[str, str]:
    text = next((data for name, data in attachments.items() if name.endswith(f"-{FILE}")), b"")
    signoffs = tomllib.loads(text.decode()).get("signoff", [])
    latest = {(signoff["sheet"], signoff["by"]): signoff["fingerprint"] for signoff in signoffs}
    valid = [
        [by for (file, by), held in latest.items() if (file, held) == signed]
        for signed in record["fingerprints"].items()
    ]
    names = dict.fromkeys(name for names in valid for name in names)
    return {revision: ", ".join(names)} if all(valid) else {}
