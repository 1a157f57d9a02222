"""Checks a JSON request against botocore's model of an AWS operation, without calling AWS.

Usage: check_aws_request.py SERVICE OPERATION FILE. Prints each fault, and exits with 1 if any.
"""

import json
import re
import sys
from typing import Any, Iterator

from botocore.loaders import Loader
from botocore.model import ServiceModel, Shape
from botocore.validate import ParamValidator

# The models write ranges beyond U+FFFF in a form that Python cannot parse; the requests are ASCII.
SURROGATE_RANGE = re.compile(r"(\\uD\w{3}){2}-(\\uD\w{3}){2}")


def text_faults(value: Any, shape: Shape, place: str) -> Iterator[str]:
    """The limits on strings that botocore leaves to the service."""
    if shape.type_name == "structure":
        for name, member in value.items():
            yield from text_faults(member, shape.members[name], f"{place}.{name}")
    elif shape.type_name == "list":
        for index, member in enumerate(value):
            yield from text_faults(member, shape.member, f"{place}[{index}]")
    elif shape.type_name == "string":
        if shape.enum and value not in shape.enum:
            yield f"{place}: {value} is not one of {shape.enum}"
        if len(value) > shape.metadata.get("max", len(value)):
            yield f"{place}: too long"
        if not re.match(SURROGATE_RANGE.sub("", shape.metadata.get("pattern", "")), value):
            yield f"{place}: {value} does not match {shape.metadata['pattern']}"


def main(service: str, operation: str, path: str) -> int:
    model = ServiceModel(Loader().load_service_model(service, "service-2"))
    shape = model.operation_model(operation).input_shape
    with open(path, encoding="utf-8") as file:
        request = json.load(file)
    for name, member in shape.members.items():
        if member.metadata.get("idempotencyToken"):
            request.setdefault(name, "made-by-the-client")
    report = ParamValidator().validate(request, shape)
    faults = [report.generate_report()] if report.has_errors() else list(text_faults(request, shape, operation))
    print(*faults, sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
