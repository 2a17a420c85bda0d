"""Reading the findings of a check."""


def failures(result):
    return {finding.rule for finding in result.findings if finding.severity == "error"}


def statuses(result):
    return {finding.rule: finding.status for finding in result.findings}


def message(result, rule):
    return " ".join(finding.message for finding in result.findings if finding.rule == rule)
