using System.Collections.Concurrent;
using System.Diagnostics;

namespace PixelBridge.Tests.Network;

/// <summary>A program that a test started. Disposing ends it.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _output = new();
    private readonly ConcurrentQueue<string> _errors = new();

    public Child(params string[] command)
    {
        _process = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        _process.OutputDataReceived += (_, line) => _output.Enqueue(line.Data ?? "");
        _process.ErrorDataReceived += (_, line) => _errors.Enqueue(line.Data ?? "");
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public string Output => string.Join('\n', _output).Trim();

    public override string ToString() => $"{string.Join(' ', _process.StartInfo.ArgumentList)}\n{Output}\n{string.Join('\n', _errors)}";

    /// <returns>Its exit status.</returns>
    public int Finish()
    {
        Assert.That(_process.WaitForExit(TimeSpan.FromMinutes(2)), () => $"It did not end: {this}");
        _process.WaitForExit(); // Only this form waits for the last lines.
        return _process.ExitCode;
    }

    public void Dispose()
    {
        // Looking for a tree reads the state of every process on the machine.
        _process.Kill(entireProcessTree: !HasExited);
        _process.WaitForExit();
        _process.Dispose();
    }
}
