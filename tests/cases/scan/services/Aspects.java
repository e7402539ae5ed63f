import java.util.Arrays;
import org.aspectj.lang.JoinPoint;
import org.aspectj.lang.ProceedingJoinPoint;
import org.aspectj.lang.annotation.AfterReturning;
import org.aspectj.lang.annotation.AfterThrowing;
import org.aspectj.lang.annotation.Around;
import org.aspectj.lang.annotation.Aspect;

// Advice sees what a method gets, gives and throws.
@Aspect
public class Aspects {
    public static class Accounts {
        public int pin(String password) { return Integer.parseInt(password); }
    }

    @Around("execution(* *.pin(..))")
    Object trace(ProceedingJoinPoint point) throws Throwable {
        System.out.println(point.getSignature().getName()); // secure
        System.out.println(Arrays.toString(point.getArgs())); // leak
        Object result = point.proceed();
        System.out.println(result); // leak
        return result;
    }

    @AfterReturning(pointcut = "execution(* *.pin(..))", returning = "result")
    void returned(JoinPoint point, Object result) {
        System.out.println(point.getSignature()); // secure
        System.out.println(result); // leak
    }

    @AfterThrowing(pointcut = "execution(* *.pin(..))", throwing = "error")
    void failed(Exception error) {
        System.out.println(error.getMessage()); // leak
    }
}
