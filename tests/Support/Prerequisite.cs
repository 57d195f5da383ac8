namespace PixelBridge.Tests.Support;

/// <summary>What a test needs beyond the .NET SDK. Without it the test skips, except in CI, where it fails.</summary>
internal static class Prerequisite
{
    /// <summary>The full path of a program, from the Debian package named.</summary>
    public static string Program(string name, string package)
    {
        var path = Find(name);
        Require(path is not null, $"{name} is not installed (Debian package: {package}).");
        return path!;
    }

    /// <returns>The full path of a program, or null if it is not installed.</returns>
    public static string? Find(string name)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Append("/usr/sbin");
        return folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
    }

    public static void Require(bool holds, string otherwise)
    {
        if (holds)
        {
            return;
        }

        if (string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")))
        {
            Assert.Ignore(otherwise);
        }

        Assert.Fail(otherwise);
    }
}
