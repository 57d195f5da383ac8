using PixelBridge.Engine.Common;

namespace PixelBridge.Engine.Tests.Diagnosis;

internal static class DoctorChecks
{
    public static readonly string[] EveryBoard = ["zero2w", "pi3", "pi4", "pi5"];

    public static void AssertOnly(IReadOnlyList<Finding> findings, string id, params string[] words)
    {
        Assert.That(findings.Select(finding => finding.Id), Is.EqualTo([id]));
        Assert.That(words, Has.All.Matches<string>($"{findings[0].Message} {findings[0].Cure}".Contains), $"{findings[0]}");
    }
}
