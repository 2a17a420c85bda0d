"""Reading the findings of a check."""


def failed_rules(findings):
    return {finding.rule for finding in findings if finding.severity == "error"}


def failures(result):
    return failed_rules(result.findings)


def statuses(result):
    return {finding.rule: finding.status for finding in result.findings}


def message(result, rule):
    return " ".join(finding.message for finding in result.findings if finding.rule == rule)
