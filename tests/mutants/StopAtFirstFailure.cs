using NUnit.Framework.Interfaces;
using PixelBridge.Tests.Mutants;

[assembly: StopAtFirstFailure]

namespace PixelBridge.Tests.Mutants;

/// <summary>One failure kills a mutant, but Stryker's runner would go on through all the other tests.</summary>
[AttributeUsage(AttributeTargets.Assembly)]
internal sealed class StopAtFirstFailureAttribute : Attribute, ITestAction
{
    private bool _hasFailed;

    public ActionTargets Targets => ActionTargets.Suite | ActionTargets.Test;

    public void BeforeTest(ITest test)
    {
        if (test.IsSuite)
        {
            _hasFailed = false;
        }
        else if (_hasFailed)
        {
            Assert.Ignore("An earlier test has killed the mutant.");
        }
    }

    public void AfterTest(ITest test) => _hasFailed |= TestContext.CurrentContext.Result.Outcome.Status == TestStatus.Failed;
}
